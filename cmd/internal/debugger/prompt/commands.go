package prompt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/erlrun/erlrun/cmd/internal/debugger"
)

type command struct {
	names       []string
	usage, help string
	repeats     bool // on an empty line
	do          func(c *Console, rest string) error
}

func commands() []command {
	names := strings.Fields
	return []command{
		{names("step s"), "[N]", "run one statement, going into a RUN", true, counted((*debugger.Session).Step)},
		{names("next n"), "[N]", "run one statement, and the whole of a RUN", true, counted((*debugger.Session).Next)},
		{names("finish"), "", "run to the end of this subroutine or program", true, move((*debugger.Session).Finish)},
		{names("continue c"), "", "run to a breakpoint, a fatal error or the end", true, move((*debugger.Session).Continue)},
		{names("back reverse-step rs"), "[N]", "go back one statement", true, counted((*debugger.Session).Back)},
		{names("rewind reverse-continue rc"), "", "go back to a breakpoint, or the start", true, move((*debugger.Session).Rewind)},
		{names("goto"), "TIME", "go to the timestep whose row of the result shows this time, earlier or later", false, (*Console).jump},
		{names("break b"), "PROGRAM[:LINE] | FILE:LINE [if CONDITION]\nTIME | if CONDITION", "stop at a line, at a time, or when a condition becomes true", false, (*Console).addBreakpoint},
		{names("watch"), "NAME", "stop when a variable changes", false, (*Console).watch},
		{names("breakpoints"), "", "list the breakpoints", false, (*Console).listBreakpoints},
		{names("delete"), "[N]", "remove a breakpoint, or all of them", false, (*Console).deleteBreakpoint},
		{names("print p"), "EXPRESSION", "show the value of a variable or any Erl expression", false, (*Console).print},
		{names("vars"), "", "show the variables that the present program uses", false, (*Console).showVariables},
		{names("why"), "NAME", "show the statement that last set a variable, what led there, and every operand", false, (*Console).why},
		{names("set"), "NAME = EXPRESSION", "change a variable from here on; a sensor, until it is next fed", false, (*Console).set},
		{names("list l"), "[PROGRAM]", "show the lines around this one, or a whole program", false, (*Console).list},
		{names("backtrace bt where"), "", "show the RUN calls under way", false, (*Console).backtrace},
		{names("help h ?"), "", "show this list", false, (*Console).help},
		{names("quit q exit"), "", "leave", false, (*Console).quit},
	}
}

// Help lists the commands.
func Help() string {
	var b strings.Builder
	for _, c := range commands() {
		usage := strings.TrimSpace(c.names[0] + " " + strings.ReplaceAll(c.usage, "\n", "\n  "+c.names[0]+" "))
		if len(c.names) > 1 {
			c.help += " (also " + strings.Join(c.names[1:], ", ") + ")"
		}
		fmt.Fprintf(&b, "  %s\n      %s\n", usage, c.help)
	}
	return b.String()
}

func (c *Console) help(string) error {
	c.printf("%s", Help())
	return nil
}

func (c *Console) quit(string) error {
	c.hasQuit = true
	return nil
}

func (c *Console) program() string { return c.session.Here().Program() }

func move(how func(*debugger.Session, context.Context) error) func(*Console, string) error {
	return func(c *Console, _ string) error { return c.moved(how(c.session, c.ctx)) }
}

func counted(how func(*debugger.Session, context.Context, int) error) func(*Console, string) error {
	return func(c *Console, text string) error {
		n, err := strconv.Atoi(cmp.Or(text, "1"))
		if err != nil || n < 1 {
			return fmt.Errorf("%q is not a number of statements", text)
		}
		return c.moved(how(c.session, c.ctx, n))
	}
}

func (c *Console) jump(stamp string) error { return c.moved(c.session.GoTo(c.ctx, stamp)) }

func (c *Console) moved(err error) error {
	if err == nil {
		c.ShowStop()
	}
	return err
}

func (c *Console) addBreakpoint(text string) error { return c.added(c.session.Break(text)) }
func (c *Console) watch(name string) error         { return c.added(c.session.Watch(c.program(), name, "")) }

func (c *Console) added(b *debugger.Breakpoint, err error) error {
	if err == nil {
		c.printf("%s\n", b)
	}
	return err
}

func (c *Console) listBreakpoints(string) error {
	if len(c.session.Breakpoints()) == 0 {
		c.printf("There are no breakpoints.\n")
	}
	for _, b := range c.session.Breakpoints() {
		c.printf("%s\n", b)
	}
	return nil
}

func (c *Console) deleteBreakpoint(text string) error {
	isDeleted := c.session.Delete(func(b *debugger.Breakpoint) bool { return text == "" || strconv.Itoa(b.Number) == text })
	if text != "" && !isDeleted {
		return errors.New("there is no breakpoint " + text)
	}
	return nil
}

func (c *Console) set(text string) error {
	name, expression, found := strings.Cut(text, "=")
	if !found {
		name, expression, _ = strings.Cut(text, " ")
	}
	v, value, err := c.session.Set(c.ctx, c.program(), strings.TrimSpace(name), expression)
	if err == nil {
		c.printf("%s = %s\n", v.Name, value)
	}
	return err
}
