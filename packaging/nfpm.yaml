# The .deb and the .rpm. linux_packages.go sets the variables.
name: erasmus
version: ${VERSION}
arch: ${ARCH}
section: database
maintainer: The Erasmus project
description: |-
  Hand out exchange places by score
  Students rank universities, and each gets their highest choice that better
  students have not filled. Every round is stored, explained and proved.

overrides:
  deb:
    recommends: [postgresql (>= 15)]
  rpm:
    recommends: [postgresql-server >= 15]

contents:
  - { expand: true, src: "${CONTENTS}/erasmus", dst: /usr/bin/erasmus, file_info: { mode: 0755 } }

  - { type: dir, dst: /usr/share/doc/erasmus }
  - { type: dir, dst: /usr/share/doc/erasmus/docs }
  - { type: dir, dst: /usr/share/doc/erasmus/examples }
  - { expand: true, src: "${CONTENTS}/*.*", dst: /usr/share/doc/erasmus/, file_info: &readable { mode: 0644 } }
  - { expand: true, src: "${CONTENTS}/docs/*", dst: /usr/share/doc/erasmus/docs/, file_info: *readable }
  - { expand: true, src: "${CONTENTS}/examples/*", dst: /usr/share/doc/erasmus/examples/, file_info: *readable }

  - src: ${WORK}/completion.bash
    dst: /usr/share/bash-completion/completions/erasmus
    <<: &completion { expand: true, file_info: *readable }
  - src: ${WORK}/completion.fish
    dst: /usr/share/fish/vendor_completions.d/erasmus.fish
    <<: *completion
  - src: ${WORK}/completion.zsh
    dst: /usr/share/zsh/vendor-completions/_erasmus
    packager: deb
    <<: *completion
  - src: ${WORK}/completion.zsh
    dst: /usr/share/zsh/site-functions/_erasmus
    packager: rpm
    <<: *completion
