package domain

import (
	"errors"

	"erasmus/internal/usertext"
)

// TieRule is how a call orders students whom score and tie-break value leave level.
type TieRule string

// The tie rules.
const (
	NoTieRule TieRule = ""
	ByOrder   TieRule = "order"
	ByLottery TieRule = "lottery"
)

// Ties is a tie rule with its seed.
type Ties struct {
	Rule TieRule
	Seed string // for ByLottery only
}

// Check refuses an unknown rule, a lottery without a seed, and a seed without a lottery.
func (t Ties) Check() error {
	switch {
	case t.Rule != NoTieRule && t.Rule != ByOrder && t.Rule != ByLottery:
		return errors.New("--ties is order or lottery, not " + usertext.Quote(string(t.Rule)))
	case t.Rule == ByLottery && t.Seed == "":
		return errors.New("--ties lottery needs --seed TEXT, so that anyone can repeat the draw")
	case t.Rule != ByLottery && t.Seed != "":
		return errors.New("--seed goes with --ties lottery")
	}
	return nil
}

func (t Ties) String() string {
	switch t.Rule {
	case ByOrder:
		return "import order"
	case ByLottery:
		return "lottery with seed \"" + t.Seed + "\""
	default:
		return "no tie rule"
	}
}
