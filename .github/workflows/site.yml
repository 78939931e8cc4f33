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
    timeout-minutes: 90
    permissions:
      contents: read
      pages: read
    outputs:
      pages: ${{ steps.pages.outcome }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Look up the site's address. Without Pages, the run tests and does not deploy
        id: pages
        if: github.event_name == 'push'
        continue-on-error: true
        uses: actions/configure-pages@v6
      - run: bash .ci/run
        env:
          DYCKQUEUE_SITE_URL: ${{ steps.pages.outputs.base_url }}
          DYCKQUEUE_REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}
      - if: steps.pages.outcome == 'success'
        uses: actions/upload-pages-artifact@v5
        with:
          path: build/html

  deploy:
    if: needs.build.outputs.pages == 'success'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: read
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
      - id: deployment
        if: steps.newest.outputs.deploy
        uses: actions/deploy-pages@v5
