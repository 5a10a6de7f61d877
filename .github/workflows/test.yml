name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        node: [20, 22]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - name: Install the independent readers and the queue's server
        run: sudo apt-get update && sudo apt-get install -y netcdf-bin python3-netcdf4 python3-h5py redis-server
      - name: Install the tools that lint, check, test and build the Python package
        run: sudo apt-get install -y flake8 mypy python3-pytest python3-xarray python3-build python3-setuptools python3-wheel
      # The real radar files are not in the repository, so the tests that need them skip here.
      - run: npm test
      - run: npm run lint
      - run: npm run typecheck
