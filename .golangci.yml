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
          files: ["**/internal/base/**", "**/internal/mxf/klv/*.go", "**/internal/mxf/labels/*.go", "!$test"]
          allow: [rpleditor/internal/base, rpleditor/internal/mxf/klv$, rpleditor/internal/mxf/labels$]
          deny: &above [{pkg: rpleditor, desc: it lies in a higher layer}, {pkg: fyne.io, desc: Fyne is for the window alone}]
        model:
          list-mode: lax
          files: ["**/model/*.go", "**/model/dcml/*.go", "!$test"]
          allow: [
            rpleditor/internal/base, rpleditor/internal/mxf/klv$, rpleditor/internal/mxf/labels$, rpleditor/model$, rpleditor/model/dcml$
          ]
          deny: *above
        facts:
          list-mode: lax
          files: [
            "**/model/diff/*.go", "**/internal/captions/*.go", "**/internal/captions/formats/**", "**/internal/captions/typeset/*.go",
            "**/internal/dcp/inventory/*.go", "**/internal/dcp/isdcf/*.go", "**/internal/dcp/keys/*.go", "**/internal/dcp/playlist/*.go",
            "**/internal/dcp/schema/*.go", "**/internal/dcp/signature/*.go", "**/internal/mxf/triplet/*.go",
            "**/internal/media/transport/*.go", "**/internal/qc/houserules/*.go", "!$test"
          ]
          allow: [
            rpleditor/internal/base, rpleditor/internal/mxf/klv$, rpleditor/internal/mxf/labels$, rpleditor/model$, rpleditor/model/dcml$,
            rpleditor/model/diff$, rpleditor/internal/captions$, rpleditor/internal/captions/formats, rpleditor/internal/captions/typeset$,
            rpleditor/internal/dcp/inventory$, rpleditor/internal/dcp/isdcf$, rpleditor/internal/dcp/keys$,
            rpleditor/internal/dcp/playlist$, rpleditor/internal/dcp/schema$, rpleditor/internal/dcp/signature$,
            rpleditor/internal/mxf/triplet$, rpleditor/internal/media/transport$, rpleditor/internal/qc/houserules$
          ]
          deny: *above
        checks:
          list-mode: lax
          files: ["**/model/check/*.go", "!$test"]
          allow: [
            rpleditor/internal/base, rpleditor/internal/mxf/klv$, rpleditor/internal/mxf/labels$, rpleditor/model$, rpleditor/model/dcml$,
            rpleditor/model/diff$, rpleditor/internal/captions$, rpleditor/internal/captions/formats, rpleditor/internal/captions/typeset$,
            rpleditor/internal/dcp/inventory$, rpleditor/internal/dcp/isdcf$, rpleditor/internal/dcp/keys$,
            rpleditor/internal/dcp/playlist$, rpleditor/internal/dcp/schema$, rpleditor/internal/dcp/signature$,
            rpleditor/internal/mxf/triplet$, rpleditor/internal/media/transport$, rpleditor/internal/qc/houserules$, rpleditor/model/check$
          ]
          deny: *above
        files:
          list-mode: lax
          files: [
            "**/rplio/*.go", "**/rplio/dcp/*.go", "**/rplio/mxf/*.go", "**/rplio/timedtext/*.go", "**/rplio/ul/*.go",
            "**/internal/dcp/deliverable/*.go", "**/internal/mxf/trackreader/*.go", "**/internal/mxf/trackwriter/*.go", "!$test"
          ]
          allow: [
            rpleditor/internal/base, rpleditor/internal/mxf/klv$, rpleditor/internal/mxf/labels$, rpleditor/model$, rpleditor/model/dcml$,
            rpleditor/model/diff$, rpleditor/internal/captions$, rpleditor/internal/captions/formats, rpleditor/internal/captions/typeset$,
            rpleditor/internal/dcp/inventory$, rpleditor/internal/dcp/isdcf$, rpleditor/internal/dcp/keys$,
            rpleditor/internal/dcp/playlist$, rpleditor/internal/dcp/schema$, rpleditor/internal/dcp/signature$,
            rpleditor/internal/mxf/triplet$, rpleditor/internal/media/transport$, rpleditor/internal/qc/houserules$, rpleditor/model/check$,
            rpleditor/rplio$, rpleditor/rplio/dcp$, rpleditor/rplio/mxf$, rpleditor/rplio/timedtext$, rpleditor/rplio/ul$,
            rpleditor/internal/dcp/deliverable$, rpleditor/internal/mxf/trackreader$, rpleditor/internal/mxf/trackwriter$
          ]
          deny: *above
        media:
          list-mode: lax
          files: [
            "**/internal/media/**", "**/internal/playout/**", "**/internal/captions/render/*.go", "**/internal/qc/review/*.go",
            "**/internal/qc/signoff/*.go", "!$test"
          ]
          allow: [
            rpleditor/internal/base, rpleditor/internal/mxf/klv$, rpleditor/internal/mxf/labels$, rpleditor/model$, rpleditor/model/dcml$,
            rpleditor/model/diff$, rpleditor/internal/captions$, rpleditor/internal/captions/formats, rpleditor/internal/captions/typeset$,
            rpleditor/internal/dcp/inventory$, rpleditor/internal/dcp/isdcf$, rpleditor/internal/dcp/keys$,
            rpleditor/internal/dcp/playlist$, rpleditor/internal/dcp/schema$, rpleditor/internal/dcp/signature$,
            rpleditor/internal/mxf/triplet$, rpleditor/internal/qc/houserules$, rpleditor/model/check$, rpleditor/rplio$,
            rpleditor/rplio/dcp$, rpleditor/rplio/mxf$, rpleditor/rplio/timedtext$, rpleditor/rplio/ul$,
            rpleditor/internal/dcp/deliverable$, rpleditor/internal/mxf/trackreader$, rpleditor/internal/mxf/trackwriter$,
            rpleditor/internal/media, rpleditor/internal/playout, rpleditor/internal/captions/render$, rpleditor/internal/qc/review$,
            rpleditor/internal/qc/signoff$
          ]
          deny: *above
        verdicts:
          list-mode: lax
          files: [
            "**/rplio/report/*.go", "**/internal/qc/verdict/*.go", "**/internal/qc/foldercheck/*.go", "**/internal/dcp/vf/*.go",
            "**/internal/captions/texttrack/*.go", "**/internal/captions/importer/*.go", "**/internal/captions/exporter/*.go",
            "**/internal/captions/opencaptions/*.go", "!$test"
          ]
          allow: [
            rpleditor/model, rpleditor/rplio, rpleditor/internal/base, rpleditor/internal/captions, rpleditor/internal/dcp,
            rpleditor/internal/media, rpleditor/internal/mxf, rpleditor/internal/playout, rpleditor/internal/qc
          ]
          deny: *above
        document:
          list-mode: lax
          files: ["**/internal/document/*.go", "!$test"]
          allow: [
            rpleditor/model, rpleditor/rplio, rpleditor/internal/base, rpleditor/internal/captions, rpleditor/internal/dcp,
            rpleditor/internal/media, rpleditor/internal/mxf, rpleditor/internal/playout, rpleditor/internal/qc,
            rpleditor/internal/document$
          ]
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
