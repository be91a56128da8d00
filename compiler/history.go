// [20, 20a, 21]  create[m,i,k] = 0 unless a node that m knows of accessed k in
// the window: the last h intervals up to i, or up to i−1 if the class is
// reactive. An initial replica is an access in interval −1.

package compiler

var historyFamily = family{
	word:     "history",
	equation: "[20, 21]  create[m,i,k] ≤ 0 where no node that m knows of accessed k in the window",
	meaning: "{node} cannot create {object} in interval {interval}, " +
		"since it knows of no access to it in the class's window",
	cause: classCause,
}
