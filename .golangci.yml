version: "2"
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - wastedassign
  settings:
    depguard:
      # The layers of docs/architecture.md. Each may import its own and those before it.
      rules:
        base:
          list-mode: lax
          files: ["**/internal/base/**", "!$test"]
          allow: [rpleditor/internal/base]
          deny: &above [{pkg: rpleditor, desc: it lies in a higher layer}, {pkg: fyne.io, desc: Fyne is for the window alone}]
        model:
          list-mode: lax
          files: ["**/model/*.go", "**/model/dcml/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/model$, rpleditor/model/dcml$]
          deny: *above
        facts:
          list-mode: lax
          files: ["**/model/diff/*.go", "**/internal/typeset/*.go", "**/internal/inventory/*.go", "**/internal/isdcf/*.go", "**/internal/transport/*.go", "**/internal/deliver/*.go", "**/internal/keys/*.go", "**/internal/schema/*.go", "**/internal/signature/*.go", "**/internal/caption/**", "**/internal/house/*.go", "**/internal/spl/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/model$, rpleditor/model/dcml$, rpleditor/model/diff$, rpleditor/internal/typeset$, rpleditor/internal/inventory$, rpleditor/internal/isdcf$, rpleditor/internal/transport$, rpleditor/internal/deliver$, rpleditor/internal/keys$, rpleditor/internal/schema$, rpleditor/internal/signature$, rpleditor/internal/caption, rpleditor/internal/house$, rpleditor/internal/spl$]
          deny: *above
        checks:
          list-mode: lax
          files: ["**/model/check/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/model$, rpleditor/model/dcml$, rpleditor/model/diff$, rpleditor/internal/typeset$, rpleditor/internal/inventory$, rpleditor/internal/isdcf$, rpleditor/internal/transport$, rpleditor/internal/deliver$, rpleditor/internal/keys$, rpleditor/internal/schema$, rpleditor/internal/signature$, rpleditor/internal/caption, rpleditor/internal/house$, rpleditor/internal/spl$, rpleditor/model/check$]
          deny: *above
        files:
          list-mode: lax
          files: ["**/rplio/*.go", "**/rplio/dcp/*.go", "**/rplio/mxf/*.go", "**/rplio/timedtext/*.go", "**/rplio/ul/*.go", "**/internal/track/*.go", "**/internal/wrap/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/model$, rpleditor/model/dcml$, rpleditor/model/diff$, rpleditor/internal/typeset$, rpleditor/internal/inventory$, rpleditor/internal/isdcf$, rpleditor/internal/transport$, rpleditor/internal/deliver$, rpleditor/internal/keys$, rpleditor/internal/schema$, rpleditor/internal/signature$, rpleditor/internal/caption, rpleditor/internal/house$, rpleditor/internal/spl$, rpleditor/model/check$, rpleditor/rplio$, rpleditor/rplio/dcp$, rpleditor/rplio/mxf$, rpleditor/rplio/timedtext$, rpleditor/rplio/ul$, rpleditor/internal/track$, rpleditor/internal/wrap$]
          deny: *above
        media:
          list-mode: lax
          files: ["**/internal/media/**", "**/internal/render/*.go", "**/internal/playout/**", "**/internal/review/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/model$, rpleditor/model/dcml$, rpleditor/model/diff$, rpleditor/internal/typeset$, rpleditor/internal/inventory$, rpleditor/internal/isdcf$, rpleditor/internal/transport$, rpleditor/internal/deliver$, rpleditor/internal/keys$, rpleditor/internal/schema$, rpleditor/internal/signature$, rpleditor/internal/caption, rpleditor/internal/house$, rpleditor/internal/spl$, rpleditor/model/check$, rpleditor/rplio$, rpleditor/rplio/dcp$, rpleditor/rplio/mxf$, rpleditor/rplio/timedtext$, rpleditor/rplio/ul$, rpleditor/internal/track$, rpleditor/internal/wrap$, rpleditor/internal/media, rpleditor/internal/render$, rpleditor/internal/playout, rpleditor/internal/review$]
          deny: *above
        verdicts:
          list-mode: lax
          files: ["**/internal/verdict/*.go", "**/rplio/report/*.go", "**/internal/batch/*.go", "**/internal/mend/*.go", "**/internal/vf/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/model$, rpleditor/model/dcml$, rpleditor/model/diff$, rpleditor/internal/typeset$, rpleditor/internal/inventory$, rpleditor/internal/isdcf$, rpleditor/internal/transport$, rpleditor/internal/deliver$, rpleditor/internal/keys$, rpleditor/internal/schema$, rpleditor/internal/signature$, rpleditor/internal/caption, rpleditor/internal/house$, rpleditor/internal/spl$, rpleditor/model/check$, rpleditor/rplio$, rpleditor/rplio/dcp$, rpleditor/rplio/mxf$, rpleditor/rplio/timedtext$, rpleditor/rplio/ul$, rpleditor/internal/track$, rpleditor/internal/wrap$, rpleditor/internal/media, rpleditor/internal/render$, rpleditor/internal/playout, rpleditor/internal/review$, rpleditor/internal/verdict$, rpleditor/rplio/report$, rpleditor/internal/batch$, rpleditor/internal/mend$, rpleditor/internal/vf$]
          deny: *above
        document:
          list-mode: lax
          files: ["**/internal/document/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/model$, rpleditor/model/dcml$, rpleditor/model/diff$, rpleditor/internal/typeset$, rpleditor/internal/inventory$, rpleditor/internal/isdcf$, rpleditor/internal/transport$, rpleditor/internal/deliver$, rpleditor/internal/keys$, rpleditor/internal/schema$, rpleditor/internal/signature$, rpleditor/internal/caption, rpleditor/internal/house$, rpleditor/internal/spl$, rpleditor/model/check$, rpleditor/rplio$, rpleditor/rplio/dcp$, rpleditor/rplio/mxf$, rpleditor/rplio/timedtext$, rpleditor/rplio/ul$, rpleditor/internal/track$, rpleditor/internal/wrap$, rpleditor/internal/media, rpleditor/internal/render$, rpleditor/internal/playout, rpleditor/internal/review$, rpleditor/internal/verdict$, rpleditor/rplio/report$, rpleditor/internal/batch$, rpleditor/internal/mend$, rpleditor/internal/vf$, rpleditor/internal/document$]
          deny: *above
        command:
          list-mode: lax
          files: ["**/cmd/**"]
          deny: [{pkg: fyne.io, desc: rpl builds without cgo}, {pkg: rpleditor/internal/document, desc: it is the window's}]
        widgets:
          list-mode: lax
          files: ["**/internal/view/**", "**/timeline/*.go", "!$test"]
          deny: [{pkg: rpleditor/ui, desc: a widget cannot see the app}, {pkg: rpleditor/internal/document, desc: a widget cannot see the app}]
        workspaces:
          list-mode: lax
          files: ["**/ui/internal/**"]
          allow: [rpleditor/ui/internal/shared]
          deny: [{pkg: rpleditor/ui, desc: a workspace knows neither another nor the window}]
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: error-strings
        - name: error-return
        - name: receiver-naming
        - name: unused-parameter
        - name: var-naming
    staticcheck:
      dot-import-whitelist:
        - rpleditor/internal/test/testkit
  exclusions:
    rules:
      # These names are exported only so that the window can join its panels. One that is not plain has a comment all the same.
      - path: ^ui/internal/
        linters: [revive]
        text: should have comment
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
    - golines
  settings:
    golines:
      max-len: 140
      reformat-tags: false
