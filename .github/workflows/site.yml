name: site

# Every change is tested. A published build is stored permanently, so publishing needs a tag
# or a manual run.
on:
  push:
    branches: [main]
    tags: ["**"] # "*" would miss a name with a slash
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

# A push to a pull request cancels its earlier run. Any other run has a group of its own.
concurrency:
  group: site-${{ github.event.pull_request.number || format('run-{0}', github.run_id) }}
  cancel-in-progress: true

jobs:
  lint:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python noxfile.py -s lint

  library:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          fetch-depth: 5000 # for the released commits. 0 would fetch every published build too
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - name: Test the library
        run: python noxfile.py -s tests
      - name: Build the default site
        run: python noxfile.py
      - name: Test the lowest versions of the dependencies, and mutate the formulas
        if: matrix.os == 'ubuntu-latest' && matrix.python == '3.11'
        run: python noxfile.py -s test-oldest mutate

  proofs:
    strategy:
      fail-fast: false
      matrix:
        include:
          - debian: bookworm # Coq 8.16 and MathComp 1.15
            sessions: prove test-proofs
          - debian: trixie # Coq 8.20 and MathComp 2.3
            sessions: prove
    runs-on: ubuntu-latest
    container: debian:${{ matrix.debian }}
    timeout-minutes: 45
    steps:
      - name: Install Python and git
        run: |
          apt-get update -q
          apt-get install -q -y --no-install-recommends ca-certificates git python3-venv
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: bash .ci/system-packages proofs
      - run: python3 noxfile.py -s ${{ matrix.sessions }}

  site:
    runs-on: ubuntu-latest
    container:
      image: debian:bookworm
      options: --init
    timeout-minutes: 90
    permissions:
      contents: read
      pages: read
    steps:
      - name: Install Python, and git, without which the checkout would have no history
        run: |
          apt-get update -q
          apt-get install -q -y --no-install-recommends ca-certificates git python3-venv
          git config --system --add safe.directory '*'
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          fetch-depth: 5000
      - name: Look up the address to publish at
        id: pages
        if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
        uses: actions/configure-pages@v6
      - run: bash .ci/system-packages
      - name: Build the site with its proofs, PDF and live cells
        run: python3 noxfile.py -s full
      - name: Test the site and the wheel
        # Firefox does not start in a home folder that belongs to another user.
        run: HOME=/root python3 noxfile.py -s test-site test-wheel
      - name: Build the site again with its public addresses
        run: python3 noxfile.py -s full
        env:
          DYCKQUEUE_SITE_URL: ${{ steps.pages.outputs.base_url }}
          DYCKQUEUE_REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}
      - if: steps.pages.outcome == 'success'
        uses: actions/upload-artifact@v6
        with:
          name: site
          path: build/html
          if-no-files-found: error
          include-hidden-files: true
          overwrite: true

  deploy:
    if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
    needs: [lint, library, proofs, site]
    concurrency:
      group: pages # one at a time, so that no deployment can overtake another
      queue: max # by default, a third deployment would cancel the one that is waiting
    runs-on: ubuntu-latest
    permissions:
      contents: write # to push the branch that keeps the published builds
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # to compare commits, because the later one stays at the site's root
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v7
        with:
          name: site
          path: build/html
      - name: Add the site to the earlier builds, and keep them all on the branch "published"
        id: keep
        run: bash conf/publishing/branch.sh "$RUNNER_TEMP/published"
      - uses: actions/upload-pages-artifact@v5
        with:
          name: pages-${{ github.run_attempt }} # a second attempt cannot use the first one's name
          path: ${{ runner.temp }}/published
          include-hidden-files: true
      - id: deployment
        uses: actions/deploy-pages@v5
        with:
          artifact_name: pages-${{ github.run_attempt }}
