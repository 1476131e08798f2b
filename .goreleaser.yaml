# The packages to hand to a class: goreleaser release --snapshot --clean
version: 2
project_name: varscope

# The version of the .deb has the time, so that apt takes a later build for an upgrade.
snapshot:
  version_template: '{{ if eq .Tag "v0.0.0" }}0.1.0{{ else }}{{ .Version }}{{ end }}+{{ .Now.Format "20060102150405" }}'

before:
  hooks:
    - go run ./docs/pack

builds:
  - goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath, -overlay=.pack/overlay.json]
    env: [CGO_ENABLED=0]
    ldflags: [-s -w]

archives:
  - name_template: 'varscope_{{ replace .Os "darwin" "macos" }}_{{ .Arch }}'
    wrap_in_directory: true
    format_overrides: [{goos: windows, formats: [zip]}]
    files: # the manual keeps its places, so that its links hold
      - README.md
      - LICENSE
      - samples/README.md
      - docs/*.md
      - docs/*.svg
      - {src: .pack/NOTICES.txt, strip_parent: true}
      - {src: .pack/man/*, dst: man}
      - {src: .pack/completions/*, dst: completions}

nfpms:
  - formats: [deb]
    file_name_template: "varscope_{{ .Arch }}"
    section: math
    priority: optional
    maintainer: The varscope authors
    description: |
      terminal explorer for Value at Risk
      varscope plots returns against their Value at Risk, and backtests the model
      as you change it. Sample data, tours and the manual are included.
    contents:
      - {src: .pack/man/varscope.1.gz, dst: /usr/share/man/man1/, file_info: &readable {mode: 0644}}
      - {src: .pack/completions/varscope.bash, dst: /usr/share/bash-completion/completions/varscope, file_info: *readable}
      - {src: .pack/completions/varscope.zsh, dst: /usr/share/zsh/vendor-completions/_varscope, file_info: *readable}
      - {src: .pack/completions/varscope.fish, dst: /usr/share/fish/vendor_completions.d/, file_info: *readable}
      - {src: .pack/NOTICES.txt, dst: /usr/share/doc/varscope/copyright, file_info: *readable}
      - {src: LICENSE, dst: /usr/share/doc/varscope/, file_info: *readable}
      - {src: README.md, dst: /usr/share/doc/varscope/, file_info: *readable}
      - {src: samples/README.md, dst: /usr/share/doc/varscope/samples/, file_info: *readable}
      - {src: docs/*.md, dst: /usr/share/doc/varscope/docs/, file_info: *readable}
      - {src: docs/*.svg, dst: /usr/share/doc/varscope/docs/, file_info: *readable}

checksum:
  name_template: SHA256SUMS

changelog:
  disable: true

release:
  disable: true
