package figure

// Gallery is small multiples: figures of one kind, each under a title, with one legend. It is only for paper.
type Gallery struct {
	Titles  []string
	Figures []Figure
	Across  int // how many stand in a row; 0 leaves it to the paper. With 1 they share their horizontal axis
}

// Bars is a group of bars at each of some labels, with their values. It is only for paper.
type Bars struct {
	Labels        []string
	Series        []BarSeries
	Across, Label string // the axes' names
	Unit          Unit
}

// BarSeries has a bar in each group. NaN is none.
type BarSeries struct {
	Name     string
	Values   []float64
	Expected bool // it is the yardstick for the others
}
