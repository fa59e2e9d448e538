name: design
description: Installs design, restores its cache, and checks that a workspace is up to date and passes every check.

inputs:
  version:
    description: The version of the npm package design-build to install.
    required: true
  workspace:
    description: The folder that has Designfile.toml.
    default: .
  targets:
    description: The projects or nodes to check, with spaces between them. All, if there are none.
    default: ""

runs:
  using: composite
  steps:
    - name: Install design
      shell: bash
      env:
        VERSION: ${{ inputs.version }}
      run: |
        npm install --prefix "$RUNNER_TEMP/design" --no-audit --no-fund "design-build@$VERSION"
        echo "$RUNNER_TEMP/design/node_modules/.bin" >> "$GITHUB_PATH"
    - uses: actions/cache@v5
      with:
        path: ${{ runner.temp }}/design-cache
        key: design-${{ runner.os }}-${{ inputs.version }}-${{ inputs.workspace }}-${{ github.sha }}
        restore-keys: design-${{ runner.os }}-${{ inputs.version }}-${{ inputs.workspace }}-
    - name: Check the workspace
      shell: bash
      working-directory: ${{ inputs.workspace }}
      env:
        DESIGN_CACHE_DIR: ${{ runner.temp }}/design-cache
        TARGETS: ${{ inputs.targets }}
      run: |
        read -ra targets <<< "$TARGETS"
        design build --frozen "${targets[@]}"
