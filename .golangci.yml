version: "2"
linters:
  default: standard
  enable: [bodyclose, copyloopvar, depguard, errorlint, gocritic, intrange, misspell, nilerr, nolintlint, revive, testifylint, unconvert, unparam, usestdlibvars]
  settings:
    depguard:
      # The layers, from the top. Each rule denies some packages to all but the folders after the "!".
      # Go itself keeps cmd/erlrun from the tools, and cmd/internal from the libraries.
      rules:
        host-is-below-the-tools:
          files: ["${base-path}/cmd/internal/host/**", "!$test"]
          deny: [{pkg: github.com/erlrun/erlrun/cmd/}]
        replay:
          files: [$all, "!$test", "!${base-path}/cmd/**"]
          deny: [{pkg: github.com/erlrun/erlrun/replay}]
        sensors-actuators-edd:
          files: [$all, "!$test", "!${base-path}/{cmd,replay,internal/recorded/packed}/**"]
          deny: [{pkg: github.com/erlrun/erlrun/sensors$}, {pkg: github.com/erlrun/erlrun/actuators}, {pkg: github.com/erlrun/erlrun/edd}]
        setup-recorded:
          files: [$all, "!$test", "!${base-path}/{cmd,replay,sensors,actuators,edd,internal/{setup,recorded}}/**"]
          deny: [{pkg: github.com/erlrun/erlrun/internal/setup}, {pkg: github.com/erlrun/erlrun/internal/recorded/}, {pkg: github.com/erlrun/erlrun/internal/erl/timing}]
        interp:
          files: [$all, "!$test", "!${base-path}/{cmd,replay,sensors,actuators,edd,internal/{setup,recorded,erl/timing}}/**"]
          deny: [{pkg: github.com/erlrun/erlrun/interp$}]
        erl:
          files: [$all, "!$test", "!${base-path}/{cmd,replay,sensors,actuators,edd,interp,internal/{setup,recorded,erl}}/**"]
          deny: [{pkg: github.com/erlrun/erlrun/internal/erl/}]
        binding:
          files: [$all, "!$test", "!${base-path}/{cmd,replay,sensors,actuators,edd,interp,internal/{setup,recorded,binding}}/**"]
          deny: [{pkg: github.com/erlrun/erlrun/internal/binding/}]
        # files/fields and files/tomlfile report errors at a model.Pos, so they lie above model.
        numeric:
          files: [$all, "!$test", "!${base-path}/{cmd,replay,sensors,actuators,edd,interp,internal/{setup,recorded,erl,binding,numeric,files/{fields,tomlfile}}}/**"]
          deny: [{pkg: github.com/erlrun/erlrun/internal/numeric/}, {pkg: github.com/erlrun/erlrun/internal/files/fields}, {pkg: github.com/erlrun/erlrun/internal/files/tomlfile}]
        model:
          files: [$all, "!$test", "!${base-path}/{cmd,replay,sensors,actuators,edd,interp,internal/{setup,recorded,erl,binding,numeric,files/{fields,tomlfile}}}/**"]
          deny: [{pkg: github.com/erlrun/erlrun/model}]
        antlr-is-for-the-parsers:
          files: [$all, "!$test", "!${base-path}/{gen,internal/{erl/syntax,binding/cse,binding/willow}}/**"]
          deny: [{pkg: github.com/antlr4-go/}, {pkg: github.com/erlrun/erlrun/gen/}]
        cobra-is-for-the-command:
          files: [$all, "!$test", "!${base-path}/cmd/erlrun/**"]
          deny: [{pkg: github.com/spf13/}]
    errcheck:
      # Messages to a terminal or a buffer: whoever owns the writer checks it once, when flushing.
      # Replace and Suggest give back the problem that they were given.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln, github.com/erlrun/erlrun/internal/erl/syntax.Replace, github.com/erlrun/erlrun/internal/erl/syntax.Suggest]
    misspell:
      ignore-rules: [occurance] # as older EnergyPlus versions spell it
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
