// Package method holds what filters, tails and whole models say about themselves.
package method

// Info names a method and explains it to a student.
type Info struct {
	Name    string // as typed on the command line
	Title   string
	Assumes string
	Formula string
	Options []string // the settings it reads, by flag name
}

// Param is one estimated or fixed parameter.
type Param struct {
	Name  string
	Value float64
}
