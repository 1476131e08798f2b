package optimize

import (
	"math"
	"math/rand/v2"
	"testing"
)

// randomProblem is a quadratic model in the unit box, often without a minimum, at a point that is often on a bound.
func randomProblem(random *rand.Rand, variables int) (p Point) {
	for i := range variables {
		p.X[i] = min(max(1.5*random.Float64()-0.25, 0), 1)
		p.Gradient[i] = random.NormFloat64()
		for j := range i + 1 {
			p.Hessian[j][i] = random.NormFloat64()
		}
		p.Hessian[i][i] += 2
	}
	p.Hessian.Symmetrize()
	return p
}

func TestNewtonsWrittenOutStepIsTheGeneralOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	damped := 0
	for trial := range 4000 {
		variables := 1 + trial%4
		p := randomProblem(random, variables)
		var x, gradient Wide
		var hessian [7]Wide
		for i := range variables {
			x[i], gradient[i] = p.X[i], p.Gradient[i]
			copy(hessian[i][:], p.Hessian[i][:])
		}
		want, wantConvex := box{variables, &Wide{}, &Wide{1, 1, 1, 1}}.step(&x, &gradient, &hessian)
		n := Newton{N: variables, Upper: Vector{1, 1, 1, 1}, here: &p}
		if convex := n.chooseStep(); convex != wantConvex {
			t.Fatalf("trial %d: convex is %v", trial, convex)
		} else if !convex {
			damped++
		}
		for i, got := range n.step {
			if math.Abs(got-want[i]) > 1e-9 {
				t.Fatalf("trial %d: the step is %v, and should be %v", trial, n.step, want)
			}
		}
	}
	if damped < 400 {
		t.Errorf("only %d problems needed damping", damped)
	}
}

func TestNewtonFindsRosenbrocksMinimumInsideAndOnABound(t *testing.T) {
	rosenbrock := func(p *Point) {
		x, y := p.X[0], p.X[1]
		p.Value = (1-x)*(1-x) + 100*(y-x*x)*(y-x*x)
		p.Gradient = Vector{-2*(1-x) - 400*x*(y-x*x), 200 * (y - x*x)}
		p.Hessian = Matrix{{2 - 400*y + 1200*x*x, -400 * x}, {0, 200}}
	}
	for most, want := range map[float64]Vector{2: {1, 1}, 0.5: {0.5, 0.25}} {
		n := Newton{N: 2, Lower: Vector{-2, -2}, Upper: Vector{most, 2}, Evaluate: rosenbrock}
		x, _, ok := n.Minimize(Vector{-1.2, 1})
		found := Point{X: x}
		rosenbrock(&found)
		if least := (1 - want[0]) * (1 - want[0]); !ok || math.Abs(found.Value-least) > 1e-9 {
			t.Errorf("with x up to %v the minimum is %v, and should be %v", most, x, want)
		}
	}
}
