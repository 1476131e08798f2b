package instrument

import "varscope/model/internal/method"

// MoveName is the symbol of a Linear move.
func (t Terms) MoveName() string {
	if t.Kind == Bond {
		return "Δy"
	}
	return "x"
}

// Explain works out the loss on a move, from the sensitivities or the prices of a long position.
func (p *Payoff) Explain(m Move) method.Step {
	x, loss := method.R(m.linear), 0-p.Of(m)
	step := method.Step{Name: "loss at " + p.MoveName(), Result: method.R(loss)}
	switch isBond := p.Kind == Bond; {
	case p.valuation == Full:
		sold := method.R(p.Price - p.side*loss)
		step.Formula, step.Sum, step.Terms = "the price now - that after the move", "{} - {}", []method.Term{method.R(p.Price), sold}
		if p.side < 0 {
			step.Formula, step.Terms = "the price after the move - that now", []method.Term{sold, method.R(p.Price)}
		}
		return step
	case p.valuation == Delta && isBond:
		step.Formula, step.Sum, step.Terms = "-D·Δy", "-{} × {}", []method.Term{method.N(-p.Delta), x}
	case p.valuation == Delta:
		step.Formula, step.Sum, step.Terms = "Δ·x", "{} × {}", []method.Term{method.N(p.Delta), x}
	case isBond:
		step.Formula, step.Sum = "-D·Δy + C·Δy²/2", "-{} × {} + {} × ({})²/2"
		step.Terms = []method.Term{method.N(-p.Delta), x, method.N(p.Gamma), x}
	default:
		step.Formula, step.Sum = "Δ·x + Γ·x²/2 + Θ", "{} × {} + {} × ({})²/2 + {}"
		step.Terms = []method.Term{method.N(p.Delta), x, method.N(p.Gamma), x, method.R(p.decay)}
	}
	if p.side > 0 { // a long position's gain is a short one's loss
		step.Formula, step.Sum = "-("+step.Formula+")", "-("+step.Sum+")"
	}
	return step
}
