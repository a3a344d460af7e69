# Tests the site, then publishes that same build on GitHub Pages.
# In the repository's settings, set Pages' source to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  test:
    runs-on: ubuntu-latest
    # The tests install Debian 12's browsers and web servers.
    container: rust:1-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: .ci/run
        env:
          # Firefox does not start as root in a home folder that another user owns.
          HOME: /root
      - name: Add the library's preset, if there is one
        run: if [ -f vitrine.json ]; then cp vitrine.json dist/; fi
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
