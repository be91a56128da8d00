package generate

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPortableFunctionsAgreeWithPackageMath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 10_000 {
		x, y := math.Exp(30*random.Float64()-15), 20*random.Float64()-10
		if got, want := power(x, y), math.Pow(x, y); math.Abs(got/want-1) > 1e-12 {
			t.Fatalf("%v to the %v is %v, want %v", x, y, got, want)
		}
		if got, want := sineOfTurns(y), math.Sin(2*math.Pi*y); math.Abs(got-want) > 1e-12 {
			t.Fatalf("the sine of %v turns is %v, want %v", y, got, want)
		}
	}
}
