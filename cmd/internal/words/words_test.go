package words

import "testing"

func TestFiguresReadWellAtAnySize(t *testing.T) {
	for _, c := range [][2]string{
		{Amount(238882.67), "238,883"},
		{Amount(-123456), "-123,456"},
		{Amount(31.25), "31.25"},
		{Amount(0.00065198481), "0.00065198"},
		{Amount(0), "0"},
		{Amount(1.5e-12), "1.5e-12"},
		{AmountLike(3, 1234.5), "3.0"},
		{AmountLike(0.001, 1234.5), "<0.1"},
		{AmountLike(0, 0), "0"},
		{Percent(0.03417), "3.42%"},
		{Percent(-1e-9), "0.00%"},
		{Times(1234.4), "1,234"},
		{Count(1, "node"), "1 node"},
		{Count(int64(27693), "read"), "27,693 reads"},
		{List([]string{"a", "b", "c"}, "or"), "a, b or c"},
		{Capacity(0.004101, "GB"), "4.11 MB"},
		{Capacity(1, "objects"), "1 object"},
	} {
		if got, want := c[0], c[1]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
