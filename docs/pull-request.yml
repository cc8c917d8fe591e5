# Copy this to .github/workflows/, and put your port's path in place of src/libc.ts.
name: libcdiff

on: pull_request

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      # This checks out the pull request merged into its base, so the first parent is the base.
      - uses: actions/checkout@v7
        with:
          fetch-depth: 2
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm ci
      - run: npx libcdiff fuzz --port src/libc.ts --since HEAD^1 --time 2m --out results
      - if: ${{ !cancelled() && hashFiles('results/summary.yaml') != '' }}
        run: npx libcdiff report results --format markdown >> "$GITHUB_STEP_SUMMARY"
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: libcdiff
          path: results
