// Package domain holds the values that readers, use cases and writers pass to
// each other. It does no input or output.
package domain

import "erasmus/internal/allocation"

// The rule's own data types, so that other packages, and the audit above all,
// can use them without being able to call the engine.
type (
	// StudentNo is a student's place in import order, from 1.
	StudentNo = allocation.StudentNo
	// UniversityNo is a university's place in import order, from 1.
	UniversityNo = allocation.UniversityNo
	// Placement is a student's result in a round.
	Placement = allocation.Placement
	// Standing is a student's answers and the office's decisions for them.
	Standing = allocation.Standing
	// Status is the kind of a Placement.
	Status = allocation.Status
)

// None stands for no university, or no student.
const None = allocation.None

// The statuses of a placement.
const (
	Offered   = allocation.Offered
	Accepted  = allocation.Accepted
	Pinned    = allocation.Pinned
	Unplaced  = allocation.Unplaced
	Withdrawn = allocation.Withdrawn
)

// The limits of a call and of the files that describe one.
const (
	MaxStudents     = 20_000_000
	MaxUniversities = 1_000_000
	MaxSeats        = 1_000_000_000
	MaxChoices      = 1_000
	MaxColumns      = 500
	MaxIDBytes      = 1_000 // of an id, a code or a call's name, which are indexed
)
