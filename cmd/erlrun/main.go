// Command erlrun runs, checks and debugs EnergyPlus EMS programs without the building simulation.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/erlrun/erlrun/cmd/internal/host"
	"github.com/erlrun/erlrun/cmd/internal/live/energyplus"
	"github.com/erlrun/erlrun/internal/files/output"
)

// The exit codes.
const (
	exitDone        = 0
	exitFailed      = 1 // a program or a test failed, check found an error, or results or traces differ
	exitRefused     = 2 // input or flags
	exitInterrupted = 130
)

// version is set by the release script. Otherwise it comes from the build.
var version string

// failure is an outcome that exits with 1. Its cause is nil if the command has already reported it.
type failure struct{ cause error }

func (f failure) Error() string { return fmt.Sprint(f.cause) }

// app is what every command shares.
type app struct {
	log    *zap.Logger
	stderr io.Writer
	level  zap.AtomicLevel
	files  output.Files
}

func main() {
	energyplus.WorkIfAsked()
	// With SIGPIPE caught, a closed pipe is an error from Write, and the other outputs can still be kept.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	delayFirstCollection()
	os.Exit(execute(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// delayFirstCollection makes the collector wait for about 32 MB and not for 4, so that a short run does without it.
// It sets a limit and not a higher percentage, which would let memory balloon if the cleanup came late.
func delayFirstCollection() {
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(40<<20)
	garbage := new(*int)
	runtime.AddCleanup(garbage, func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}

func execute(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stderr: stderr, level: zap.NewAtomicLevel()}
	a.log = host.NewLogger(stderr, a.level)
	defer a.files.Discard()
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	return a.report(root.Execute())
}

// cobra keeps these in one map for the process, so they are added once.
func init() {
	cobra.AddTemplateFunc("plainSwitches", strings.NewReplacer("[=true|false]", "             ").Replace)
}

func (a *app) rootCommand() *cobra.Command {
	var quiet, verbose bool
	root := &cobra.Command{
		Use:   "erlrun",
		Short: "Run, check and debug EnergyPlus EMS programs without the building simulation",
		Long: `erlrun runs the EMS programs (Erl) of an EnergyPlus model on recorded data, such as eplusout.csv.
It gives EnergyPlus's own answers, and does not need to simulate the building again.

Results go to standard output, and summaries and warnings go to standard error. The exit code is:
  0  if all went well
  1  if a program or a test failed, check found an error, or two results or traces differ
  2  if a file or a flag was refused`,
		Example: `  erlrun check office.idf
  erlrun run office.idf --data eplusout.csv --out result.csv --report report.html`,
		Version: buildVersion(), SilenceErrors: true, SilenceUsage: true,
		PersistentPreRun: func(*cobra.Command, []string) {
			if quiet {
				a.level.SetLevel(zap.WarnLevel)
			} else if verbose {
				a.level.SetLevel(zap.DebugLevel)
			}
		},
	}
	root.PersistentFlags().BoolVarP(&quiet, "quiet", "q", false, "show only warnings and errors")
	root.PersistentFlags().BoolVarP(&verbose, "verbose", "v", false, "also show where each sensor gets its values, and every warning and note")
	root.SetFlagErrorFunc(explainFlag)
	addGroup := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title})
		for _, command := range commands {
			command.GroupID = title
		}
		root.AddCommand(commands...)
	}
	addGroup("Write and check programs:", a.checkCommand(), a.namesCommand(), a.evalCommand(), a.fmtCommand())
	addGroup("Run them on recorded data:", a.runCommand(), a.testCommand(), a.sweepCommand())
	addGroup("Find out what happened:", a.debugCommand(), a.diffCommand(), a.eddCommand())
	addGroup("Simulate the building in EnergyPlus:", a.recordCommand(), a.cosimCommand())
	addGroup("Connect other software:", a.fmuCommand(), a.serveCommand(), a.lspCommand(), a.dapCommand())
	// pflag lists every switch as --quiet[=true|false], which reads as if it needed a value.
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages", ".FlagUsages | plainSwitches"))
	return root
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "(development build)"
}

// report logs a command's error, and gives the exit code.
func (a *app) report(err error) int {
	var failed failure
	switch {
	case err == nil || output.IsClosedPipe(err):
		return exitDone
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.As(err, &failed):
		if failed.cause != nil {
			host.LogError(a.log, failed.cause)
		}
		return exitFailed
	case isRunFailure(err):
		host.LogError(a.log, err)
		return exitFailed
	}
	host.LogError(a.log, err)
	return exitRefused
}

// interruptible ends at Ctrl-C, so that a command can finish its row. A second Ctrl-C ends the process.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
