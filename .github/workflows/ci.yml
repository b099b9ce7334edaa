# On every push to main and pull request, runs .ci/run on Linux with Python 3.11, and the studies and tests on the
# other systems and Pythons. Started by hand with "publish" ticked, it also puts the site on GitHub Pages (set the
# repository's Pages source to GitHub Actions first).
# This workflow has not been run on GitHub. The commands of "check" have been run on Linux with Python 3.11. No job
# of "systems" has been run in full: its lock resolves to wheels, and it has been installed on Linux with Python 3.13.
name: Check and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish the site to Pages
        type: boolean

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run --repository "$GITHUB_REPOSITORY@$GITHUB_SHA"
      - run: python run.py wheels
      - if: inputs.publish
        uses: actions/upload-pages-artifact@v3
        with:
          path: book/_build/html

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, windows-latest, macos-latest, macos-15-intel]
        python: ["3.11", "3.12", "3.13", "3.14"]
        exclude:
          - { os: ubuntu-latest, python: "3.11" } # "check" covers it
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python run.py
      - run: python run.py test

  publish:
    if: inputs.publish
    needs: check
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
