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
	// Memory that is never touched costs nothing, and makes the collector wait for 32 MB. A short run then has no collection.
	ballast := make([]byte, 16<<20)
	code := execute(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	runtime.KeepAlive(ballast)
	os.Exit(code)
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

func (a *app) rootCommand() *cobra.Command {
	var quiet, verbose bool
	root := &cobra.Command{
		Use:   "erlrun",
		Short: "Run, check and debug EnergyPlus EMS programs without the building simulation",
		Long: `erlrun runs the Erl programs of an EnergyPlus model on recorded data, and gives EnergyPlus's own answers.

Results go to standard output; summaries and warnings go to standard error.
Exit codes: 0 done; 1 a program or test failed, check found an error, or results or traces differ; 2 input or flags refused.`,
		Example: `  erlrun run office.idf --data trends.csv --out result.csv --edd trace.edd
  erlrun eval -- "10 - 3 - 2"`,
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
	root.PersistentFlags().BoolVarP(&verbose, "verbose", "v", false, "show what feeds each sensor, which row it sees, and every warning")
	root.SetFlagErrorFunc(explainFlag)
	root.AddCommand(a.runCommand(), a.evalCommand(), a.checkCommand(), a.namesCommand(), a.debugCommand(), a.eddCommand(), a.testCommand(),
		a.serveCommand(), a.fmuCommand(), a.recordCommand(), a.cosimCommand(), a.sweepCommand(), a.diffCommand(), a.fmtCommand(), a.lspCommand(), a.dapCommand())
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
