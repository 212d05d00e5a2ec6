package willow

import (
	"errors"

	"github.com/erlrun/erlrun/internal/words/option"
	"github.com/erlrun/erlrun/model"
)

type evaluator func() (Value, error)

// code is a term ready to run.
type code struct {
	eval    evaluator
	kind    kind
	isFixed bool
	value   Value // if fixed
}

func fixed(v Value) code {
	return code{eval: func() (Value, error) { return v, nil }, kind: v.kind, isFixed: true, value: v}
}

func reader(k kind, read func() Value) code {
	return code{eval: func() (Value, error) { return read(), nil }, kind: k}
}

// compiler checks types, asks the host for points, and works out whatever cannot change.
type compiler struct {
	host    Host
	readers map[reading]func() Value
}

type reading struct {
	point  *Point
	asText bool
}

func (c *compiler) compile(t *term, asText bool) (code, error) {
	asText = asText || t.kind == textKind
	switch err := t.single(); {
	case err != nil:
		return code{}, err
	case t.point != nil:
		return c.point(t, asText)
	case t.read != nil:
		return reader(t.kind, t.read), nil
	case t.op == nil:
		return fixed(t.value), nil
	case t.op == choice || t.op == and || t.op == or:
		return c.lazy(t, asText)
	case t.op.clock == nil:
		return c.eager(t)
	case c.host.Now == nil:
		return code{}, t.args[0].at.error("reference", "NOW has no value, because no time is given", "Give one with "+option.At+", such as "+option.With(option.At, "2015-07-06T13:30")+".")
	}
	now, part := c.host.Now, t.op.clock
	return reader(numberKind, func() Value { return Number(float64(part(now()))) }), nil
}

func (c *compiler) point(t *term, asText bool) (code, error) {
	if c.host.Read == nil {
		return fixed(*t.point.Value), nil
	}
	key := reading{t.point, asText}
	if c.readers[key] == nil {
		read, err := c.host.Read(t.point, asText)
		if placed := (*model.Error)(nil); errors.As(err, &placed) {
			return code{}, err
		} else if err != nil {
			return code{}, t.at.error("reference", err.Error(), "")
		}
		c.readers[key] = read
	}
	return reader(t.kind, c.readers[key]), nil
}

// operand compiles an argument, and refuses a kind that is already known to be wrong.
func (c *compiler) operand(t *term, i int, asText bool) (code, error) {
	arg, err := c.compile(t.args[i], asText)
	if err == nil && arg.kind <= textKind && !t.op.takes.allow(arg.kind) {
		err = t.wrongKind(arg.kind)
	}
	return arg, err
}

func (o operands) allow(k kind) bool {
	switch o {
	case numbersOrBooleans:
		return k != textKind
	case numbersOnly:
		return k == numberKind
	case textsOnly:
		return k == textKind
	default:
		return true
	}
}

func (t *term) wrongKind(k kind) error {
	switch {
	case t.op.takes == bothOrNeitherText:
		return t.at.error("type", t.op.name+" cannot compare a string with a number or a boolean", "")
	case t.op.takes == textsOnly:
		return t.at.error("type", t.op.name+" takes only strings", "")
	case k == textKind:
		return t.at.error("type", t.op.name+" needs a number, and is given a string", `Compare the string, as in [mode] = "Heat".`)
	}
	return t.at.error("type", t.op.name+" does not take true or false", "Make a number of it: IF(condition, 1, 0).")
}

// eager compiles an operation that evaluates all of its operands.
func (c *compiler) eager(t *term) (code, error) {
	compares := t.op.takes == bothOrNeitherText
	asText := t.op.takes == textsOnly || compares && (t.args[0].kind == textKind || t.args[1].kind == textKind)
	args := make([]evaluator, len(t.args))
	allFixed, hasText, hasNumber := true, false, false
	for i := range args {
		arg, err := c.operand(t, i, asText)
		if err != nil {
			return code{}, err
		}
		args[i] = arg.eval
		allFixed = allFixed && arg.isFixed
		hasText = hasText || arg.kind == textKind
		hasNumber = hasNumber || arg.kind < textKind
	}
	if compares && hasText && hasNumber {
		return code{}, t.wrongKind(textKind)
	}
	eval := t.applyEvaluator(args)
	if t.op.fold != nil {
		eval = t.foldEvaluator(args)
	}
	if allFixed {
		v, err := eval()
		return fixed(v), err
	}
	return code{eval: eval, kind: t.kind}, nil
}

// checked evaluates an operand, whose kind may not have been known when compiling.
func (t *term) checked(operand evaluator) (Value, error) {
	v, err := operand()
	if err == nil && !t.op.takes.allow(v.kind) {
		err = t.wrongKind(v.kind)
	}
	return v, err
}

func (t *term) applyEvaluator(args []evaluator) evaluator {
	return func() (Value, error) {
		a, err := t.checked(args[0])
		b := a
		if err == nil && len(args) > 1 {
			b, err = t.checked(args[1])
		}
		if err == nil && (a.kind == textKind) != (b.kind == textKind) {
			err = t.wrongKind(textKind)
		}
		if err != nil {
			return Value{}, err
		}
		return t.op.apply(a, b), nil
	}
}

func (t *term) foldEvaluator(args []evaluator) evaluator {
	return func() (Value, error) {
		result := t.op.start
		for _, arg := range args {
			v, err := t.checked(arg)
			if err != nil {
				return Value{}, err
			}
			result = t.op.fold(result, v.number)
		}
		if t.op == average {
			result /= float64(len(args))
		}
		return Value{kind: t.op.gives, number: result}, nil
	}
}

// lazy compiles IF, & and |. What a fixed condition rules out is neither read nor checked.
func (c *compiler) lazy(t *term, asText bool) (code, error) {
	condition, err := c.operand(t, 0, false)
	if err != nil {
		return code{}, err
	}
	holds := isTrue
	if t.op == choice {
		holds = func(x float64) bool { return x != 0 }
	}
	if condition.isFixed {
		return c.branch(t, holds(condition.value.number), asText)
	}
	yes, err := c.branch(t, true, asText)
	if err != nil {
		return code{}, err
	}
	no, err := c.branch(t, false, asText)
	return code{kind: t.kind, eval: func() (Value, error) {
		switch v, err := t.checked(condition.eval); {
		case err != nil:
			return Value{}, err
		case holds(v.number):
			return yes.eval()
		}
		return no.eval()
	}}, err
}

// branch compiles what a lazy operation gives when its first operand holds, or does not.
func (c *compiler) branch(t *term, holds, asText bool) (code, error) {
	switch {
	case t.op == choice && holds:
		return c.compile(t.args[1], asText)
	case t.op == choice:
		return c.compile(t.args[2], asText)
	case t.op == or && holds, t.op == and && !holds:
		return fixed(boolean(holds)), nil
	}
	right, err := c.operand(t, 1, false)
	if right.isFixed {
		return fixed(boolean(isTrue(right.value.number))), err
	}
	return code{kind: booleanKind, eval: func() (Value, error) {
		v, err := t.checked(right.eval)
		return boolean(isTrue(v.number)), err
	}}, err
}
