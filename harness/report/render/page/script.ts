/** Filters and copy buttons. They are hidden until this runs, and the page reads in full without it. */
export const SCRIPT = `
const byId = (id) => document.getElementById(id);
const filters = byId('filters');
const groups = [...document.querySelectorAll('.group')].map((element) => ({
  element,
  cards: [...element.querySelectorAll('.divergence')].map((card) => ({ card })),
}));

function textOf(card) {
  const parts = card.querySelectorAll(':scope > summary, p, .call code, li, .value');
  return [...parts].map((part) => part.textContent).join(' ').toLowerCase();
}

function filter() {
  const words = byId('text').value.toLowerCase().split(/\\s+/).filter(Boolean);
  const [name, status] = [byId('function').value, byId('status').value];
  let [shown, total] = [0, 0];
  for (const { element, cards } of groups) {
    const before = shown;
    for (const item of cards) {
      const matches =
        (!name || element.dataset.function === name) &&
        (!status || item.card.dataset.status === status) &&
        words.every((word) => (item.text ??= textOf(item.card)).includes(word));
      item.card.hidden = !matches;
      if (matches) shown++;
    }
    element.hidden = shown === before;
    total += cards.length;
  }
  byId('shown').textContent = shown + ' of ' + total + ' shown';
}

async function copy(button) {
  const code = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    getSelection().selectAllChildren(code);
    button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
  }
  byId('said').textContent = button.textContent;
  setTimeout(() => {
    button.textContent = 'Copy';
    byId('said').textContent = '';
  }, 2000);
}

for (const control of document.querySelectorAll('#filters, button')) control.hidden = false;
document.addEventListener('click', ({ target }) => target.matches('.command button') && copy(target));
if (filters) {
  filters.addEventListener('input', filter);
  // Going back to the page restores the controls without an input event.
  addEventListener('pageshow', filter);
}
`;
