# Tests main and every pull request, and publishes the site from main to GitHub Pages.
name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The project is tested on Debian 12, whose packages the npm commands install.
    container:
      image: debian:12
      # Chromium needs more shared memory than a container has by default.
      options: --shm-size=2g
    timeout-minutes: 60
    steps:
      - name: Install Git and Node
        run: |
          apt-get update
          apt-get install -y --no-install-recommends ca-certificates git nodejs npm
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v4
      - run: npm run lint
      - name: Run the quick tests, which also build dist/site/
        run: npm test
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist/site

  publish:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
