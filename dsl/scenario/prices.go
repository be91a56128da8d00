package scenario

// Prices are the general prices. What a node pays for storage, creation, opening
// and requests is on its Node.
type Prices struct {
	Storage Price // for holding a copy for an hour
	Create  Price // for making a copy
	Update  Price // for sending one write to one copy
	Open    Price // for using a server at all
	Penalty Price // for each millisecond by which a read exceeds LateAfter
	// LateAfter is the penalty's threshold in milliseconds.
	LateAfter float64

	Transfer Price // for sending an object from one node to another
	Request  Price // for serving one read
	// Metered says that a transfer or a request has a price, even one of 0. Every
	// counted read then needs a source.
	Metered bool

	Currency string // only a label; may be empty
}

// Price is an amount for each object or, if PerGB, for each 10⁹ bytes.
type Price struct {
	Amount float64
	PerGB  bool
	Pos    Pos
}

// Measure returns how many times the price is paid for the object.
func (p Price) Measure(object Object) float64 {
	if p.PerGB {
		return object.Size / 1e9
	}
	return 1
}

// WithOpenCost returns a copy of the scenario in which every server costs the
// same to open.
func (s *Scenario) WithOpenCost(amount float64) *Scenario {
	changed := *s
	changed.Prices.Open = Price{Amount: amount}
	changed.Nodes = make([]Node, len(s.Nodes))
	for n, node := range s.Nodes {
		node.Open = amount
		changed.Nodes[n] = node
	}
	return &changed
}
