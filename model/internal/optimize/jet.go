package optimize

// Jet is a value with its first and second derivatives in the variables being optimised.
// It carries derivatives through a change of parameters without algebra by hand.
type Jet struct {
	Value    float64
	Gradient Vector
	Hessian  Matrix
}

// Variables returns each of x as a Jet.
func Variables(x Vector) (jets [4]Jet) {
	for i := range jets {
		jets[i].Value, jets[i].Gradient[i] = x[i], 1
	}
	return jets
}

// Compose is the chain rule for a function with this value and these derivatives in its arguments.
func Compose(value float64, gradient Vector, hessian Matrix, arguments ...Jet) Jet {
	out := Jet{Value: value}
	for a := range arguments {
		inner := &arguments[a]
		var mixed Vector // Σ over b of hessian[a][b] times b's gradient
		for b := range arguments {
			for j := range mixed {
				mixed[j] += hessian[a][b] * arguments[b].Gradient[j]
			}
		}
		for i := range out.Gradient {
			out.Gradient[i] += gradient[a] * inner.Gradient[i]
			for j := range out.Gradient {
				out.Hessian[i][j] += gradient[a]*inner.Hessian[i][j] + inner.Gradient[i]*mixed[j]
			}
		}
	}
	return out
}

// Apply returns f(a), given f and its two derivatives at a's value.
func (a Jet) Apply(f, first, second float64) Jet {
	a.Value = f
	for i := range a.Gradient {
		for j := range a.Gradient {
			a.Hessian[i][j] = first*a.Hessian[i][j] + second*a.Gradient[i]*a.Gradient[j]
		}
	}
	for i := range a.Gradient {
		a.Gradient[i] *= first
	}
	return a
}

// Times returns a·b.
func (a Jet) Times(b Jet) (out Jet) {
	out.Value = a.Value * b.Value
	for i := range a.Gradient {
		out.Gradient[i] = a.Gradient[i]*b.Value + a.Value*b.Gradient[i]
		for j := range a.Gradient {
			out.Hessian[i][j] = a.Hessian[i][j]*b.Value + a.Gradient[i]*b.Gradient[j] +
				a.Gradient[j]*b.Gradient[i] + a.Value*b.Hessian[i][j]
		}
	}
	return out
}

// Plus returns a + weight·b.
func (a Jet) Plus(weight float64, b Jet) Jet {
	a.Value += weight * b.Value
	for i := range a.Gradient {
		a.Gradient[i] += weight * b.Gradient[i]
		for j := range a.Gradient {
			a.Hessian[i][j] += weight * b.Hessian[i][j]
		}
	}
	return a
}

// Symmetrize copies a matrix's upper triangle to the lower.
func (h *Matrix) Symmetrize() {
	for i := range h {
		for j := range i {
			h[i][j] = h[j][i]
		}
	}
}
