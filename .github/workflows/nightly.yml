# The logic is in .ci/nightly. This file only carries its folder from job to job.
name: Nightly

on:
  schedule:
    - cron: '17 2 * * *'
  workflow_dispatch:
    inputs:
      seed:
        description: The seed for every shard (empty for a random one)
        required: false

permissions:
  contents: read

# One run at a time, so that each starts from the corpus that the last one grew.
concurrency: nightly

jobs:
  platforms:
    strategy:
      fail-fast: false
      matrix:
        platform: [trixie, sid, arm64]
    runs-on: ${{ matrix.platform == 'arm64' && 'ubuntu-24.04-arm' || 'ubuntu-latest' }}
    container: node:24-trixie
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - run: .ci/platforms ${{ matrix.platform }}
        env:
          SEED: ${{ github.event.inputs.seed || github.run_number }}

  # The jobs from here on have one image, since merge refuses shards that met different versions of glibc.
  start:
    runs-on: ubuntu-latest
    container: node:24-trixie
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v7
      # Restored once and handed on, so that every shard has the same corpus.
      - uses: actions/cache/restore@v6
        with:
          path: reports/nightly/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-
      - run: .ci/nightly start "$SEED"
        env:
          SEED: ${{ github.event.inputs.seed }}
      - uses: actions/upload-artifact@v7
        with:
          name: start
          path: reports/nightly
          if-no-files-found: error
          overwrite: true

  shard:
    needs: start
    runs-on: ubuntu-latest
    container: node:24-trixie
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v7
      - run: npm run build
      - uses: actions/download-artifact@v8
        with:
          name: start
          path: reports/nightly
      - run: .ci/nightly shard ${{ strategy.job-index }} ${{ strategy.job-total }}
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: reports/nightly/shards
          overwrite: true

  finish:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    container: node:24-trixie
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - run: npm run build
      - uses: actions/download-artifact@v8
        with:
          name: start
          path: reports/nightly
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          merge-multiple: true
          path: reports/nightly/shards
      - name: Merge, and give the verdict
        if: always()
        run: .ci/nightly finish
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: results
          path: reports/nightly/results
          overwrite: true
      # A red night grows the corpus too. One that never had a corpus must not replace it.
      - uses: actions/cache/save@v6
        if: always() && hashFiles('reports/nightly/seed') != ''
        with:
          path: reports/nightly/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
