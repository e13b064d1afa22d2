package call

// Caveat is something that an entry does, or fails to do, which the user might not expect.
type Caveat struct {
	Kind       CaveatKind
	University University // as the kind says
}

// CaveatKind says what a Caveat is about.
type CaveatKind uint8

// The caveats of answers, then those of pins and exclusions.
const (
	TakesBackWithdrawal    CaveatKind = iota + 1
	TakesBackDecline                  // of University
	DeclinedAnotherEarlier            // University, so this may be that answer sent again
	SeatIsExcluded                    // so the student will not keep it
	SeatIsNotChosen                   // so waiting will cost it
	CannotMoveWhilePinned             // to University
	PinOverridesAcceptance            // the pin is to University

	EndsEarlierPin      // to University
	AcceptanceWillLapse // of University
	StudentHasWithdrawn // so the pin has no effect
	EarlierPinResumes   // to University
	StruckPinResumes    // the strike that kept it from counting is lifted
)
