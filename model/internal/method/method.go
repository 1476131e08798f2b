// Package method holds what filters, tails and whole models say about themselves.
package method

// Info names a method and explains it to a student.
type Info struct {
	Name    string // as typed on the command line
	Title   string
	Brief   string // a few words, for a list
	Assumes string
	Formula string
	Options []string // the settings it reads, by flag name
}

// Param is one estimated or fixed parameter.
type Param struct {
	Name  string
	Value float64
}

// Unit says how a term of a step is written.
type Unit int

// The units.
const (
	Number   Unit = iota
	Return        // in the unit of the returns
	Variance      // in its square
)

// Term is a number in a step.
type Term struct {
	Value float64
	Unit  Unit
}

// N makes a plain number.
func N(x float64) Term { return Term{x, Number} }

// R makes a return.
func R(x float64) Term { return Term{x, Return} }

// V makes a variance.
func V(x float64) Term { return Term{x, Variance} }

// Step is one line of arithmetic: Name = Formula = Sum = Result. Each {} in Sum stands for the next of Terms.
type Step struct {
	Name, Formula, Sum string
	Terms              []Term
	Result             Term
}
