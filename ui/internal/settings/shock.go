package settings

// Shocks are made-up moves that replace those of some days.
type Shocks struct{ text string }

func (s Shocks) String() string { return s.text }

// Shock alters the data, to ask "what if?".
var Shock = &Setting{
	Name: "shock", Label: "What if", Group: GroupPosition, applies: Modelled,
	Help:  "replace one day's price move, as in 2017-06-01=-10%",
	field: parsed(func(s *Settings) *Shocks { return &s.Shock }, func(typed string) (Shocks, error) { return Shocks{typed}, nil }),
}
