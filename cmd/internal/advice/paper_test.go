package advice

import (
	"slices"
	"testing"

	"mcperf/dsl"
	"mcperf/examples/reference"
	"mcperf/roundtrip"
	"mcperf/roundtrip/study"
)

func TestPaperScaleRecommendations(t *testing.T) {
	if testing.Short() {
		t.Skip("solves at the paper's size")
	}
	chosen := map[string]string{"paper-web": "storage-constrained", "paper-group": "replica-constrained"}
	for name, want := range chosen {
		t.Run(name, func(t *testing.T) {
			s, _, err := dsl.Load(reference.Path(t, "scenarios/"+name+".mcperf"), dsl.Options{})
			if err != nil {
				t.Fatal(err)
			}
			figures, err := study.Compare(t.Context(), s, study.Options{
				Indicative: true,
				Classes:    classes(t, s, "storage-constrained", "replica-constrained", "local-caching"),
				Solve:      roundtrip.Options{Tolerance: 0.02}, // the classes are far apart
			})
			if err != nil {
				t.Fatal(err)
			}
			c := OnComparison(figures)
			level := c.Levels[0]
			if !slices.Equal(level.Advice.Classes, []string{want}) || c.Failures() != nil {
				t.Errorf("%q; failures %q", level.Advice.Text, c.Failures())
			}
			caching, _ := level.Entry("local-caching")
			if name == "paper-web" && caching.Remark() != "reaches at most 96.46% at s03 (indicative)" {
				t.Errorf("local-caching: %q", caching.Remark())
			}
		})
	}
}
