name: site

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# One run at a time for each branch, so that no deployment can overtake another.
concurrency:
  group: site-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  build:
    runs-on: ubuntu-latest
    container:
      image: debian:bookworm # for the versions of Coq and MathComp that the proofs use
      options: --init
    timeout-minutes: 120
    permissions:
      contents: read
      pages: read
    outputs:
      pages: ${{ steps.pages.outcome }}
    steps:
      - name: Install Python, and git, without which the checkout would have no history
        run: |
          apt-get update -q
          apt-get install -q -y --no-install-recommends ca-certificates git python3-venv python-is-python3
          git config --system --add safe.directory '*'
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          fetch-depth: 5000 # for the released cells. 0 would fetch every published build too
      - name: Look up the site's address. Without Pages, the run tests and does not deploy
        id: pages
        if: github.event_name == 'push'
        continue-on-error: true
        uses: actions/configure-pages@v6
      - name: Install Coq and TeX, check the proofs with -s prove, and run all tests
        run: HOME=/root bash .ci/run # Firefox refuses a home that belongs to another user
      - name: Build the site as it is published, with its addresses
        run: python noxfile.py -s full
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
    if: needs.build.outputs.pages == 'success'
    needs: build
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
      - name: Deploy only the branch's newest commit, even if an old run is started again
        id: newest
        run: |
          newest=$(git ls-remote --exit-code origin "$GITHUB_REF")
          if [ "${newest%%[[:space:]]*}" = "$GITHUB_SHA" ]; then
            echo deploy=true >> "$GITHUB_OUTPUT"
          fi
      - uses: actions/setup-python@v6
        if: steps.newest.outputs.deploy
        with:
          python-version: "3.11"
      - uses: actions/download-artifact@v7
        if: steps.newest.outputs.deploy
        with:
          name: site
          path: build/html
      - name: Add the site to the earlier builds, and keep them all on the branch "published"
        id: keep
        if: steps.newest.outputs.deploy
        run: bash conf/publishing/branch.sh "$RUNNER_TEMP/published"
      - uses: actions/upload-pages-artifact@v5
        if: steps.newest.outputs.deploy
        with:
          path: ${{ runner.temp }}/published
      - id: deployment
        if: steps.newest.outputs.deploy
        uses: actions/deploy-pages@v5
