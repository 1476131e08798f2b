# The Debian package. deb.go sets the variables.
name: varscope
version: ${VERSION}
arch: ${ARCH}
section: math
priority: optional
maintainer: The varscope authors
description: |
  terminal explorer for Value at Risk
  varscope plots returns against their Value at Risk, and backtests the model
  as you change it. Sample data, tours and the manual are included.
contents:
  - {expand: true, src: "${BINARY}", dst: /usr/bin/varscope, file_info: {mode: 0755}}
  - {expand: true, src: "${SHARED}/man/varscope.1.gz", dst: /usr/share/man/man1/varscope.1.gz, file_info: &readable {mode: 0644}}
  - {expand: true, src: "${SHARED}/completions/varscope.bash", dst: /usr/share/bash-completion/completions/varscope, file_info: *readable}
  - {expand: true, src: "${SHARED}/completions/varscope.zsh", dst: /usr/share/zsh/vendor-completions/_varscope, file_info: *readable}
  - {expand: true, src: "${SHARED}/completions/varscope.fish", dst: /usr/share/fish/vendor_completions.d/, file_info: *readable}
  - {expand: true, src: "${SHARED}/NOTICES.txt", dst: /usr/share/doc/varscope/copyright, file_info: *readable}
  - {expand: true, src: "${SHARED}/LICENSE", dst: /usr/share/doc/varscope/, file_info: *readable}
  - {expand: true, src: "${SHARED}/README.md", dst: /usr/share/doc/varscope/, file_info: *readable}
  - {expand: true, src: "${SHARED}/samples/README.md", dst: /usr/share/doc/varscope/samples/, file_info: *readable}
  - {expand: true, src: "${SHARED}/docs/*", dst: /usr/share/doc/varscope/docs/, file_info: *readable}
