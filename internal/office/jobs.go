package office

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/json"
	"time"

	"erasmus/db"
	"erasmus/internal/call"
	"erasmus/internal/progress"
	"erasmus/internal/refusal"
)

// ErrUnknownJob is a job that has expired, or that is someone else's.
var ErrUnknownJob = refusal.New(refusal.NotFound,
	"this work is no longer on record; a call's log shows what was stored")

// JobSilence is how long after its last report a job is taken for lost.
const JobSilence = 20 * time.Second

// JobID identifies a Job.
type JobID string

// Job is work that has outlasted its request. Any server can say how it stands, but only to its owner.
type Job struct {
	ID        JobID
	Call      string // empty if it creates or deletes one
	Title     string
	StartedAt time.Time
	State     JobState
	Stage     progress.Stage
	Percent   int32
	Outcome   Outcome // once it has Ended
}

// JobState is how a Job stands.
type JobState string

// The states. In the last two, its server has fallen silent.
const (
	Running          JobState = "running"
	Ended            JobState = "ended"
	StoredUnreported JobState = "stored"
	NotStored        JobState = "lost"
)

// Outcome is the answer that a job's request would have had.
type Outcome struct {
	Status   int    `json:"status"`
	Location string `json:"location,omitempty"`
	Notice   string `json:"notice,omitempty"`
	Page     string `json:"page,omitempty"`
}

// StartJob records that this request goes on by itself.
func (d *Desk) StartJob(ctx context.Context, name, title string) (JobID, error) {
	id := rand.Text()
	return JobID(id), db.New(d.office.pool).JobCreate(ctx, db.JobCreateParams{
		ID: id, Owner: d.person.Name, Call: name, Title: title, RequestKey: d.request.Key,
	})
}

// KeepPage stores the page that a form has made as a job that has ended, which no list shows.
func (d *Desk) KeepPage(ctx context.Context, name string, outcome Outcome) (JobID, error) {
	id, err := d.StartJob(ctx, name, "")
	if err != nil {
		return "", err
	}
	return id, d.EndJob(ctx, id, outcome)
}

// ReportJob records how far a job has come.
func (d *Desk) ReportJob(ctx context.Context, id JobID, stage progress.Stage, percent int32) error {
	row := db.JobSetProgressParams{ID: string(id), Stage: string(stage), Percent: percent}
	return db.New(d.office.pool).JobSetProgress(ctx, row)
}

// EndJob records a job's outcome.
func (d *Desk) EndJob(ctx context.Context, id JobID, outcome Outcome) error {
	encoded, err := json.Marshal(outcome)
	if err != nil {
		return err
	}
	return db.New(d.office.pool).JobEnd(ctx, string(encoded), string(id))
}

// Jobs lists the person's last few, the newest first, without their outcomes' pages.
func (d *Desk) Jobs(ctx context.Context) ([]Job, error) { return d.jobs(ctx, "") }

// Job finds one of the person's own.
func (d *Desk) Job(ctx context.Context, id JobID) (Job, error) {
	if call.CheckID(string(id)) != nil {
		return Job{}, ErrUnknownJob
	}
	found, err := d.jobs(ctx, id)
	if len(found) == 0 {
		return Job{}, cmp.Or(err, ErrUnknownJob)
	}
	return found[0], nil
}

func (d *Desk) jobs(ctx context.Context, id JobID) (jobs []Job, _ error) {
	rows, err := db.New(d.office.pool).JobList(ctx, db.JobListParams{
		ID: string(id), Owner: d.person.Name, Silence: JobSilence.Seconds(),
	})
	for _, row := range rows {
		if !d.person.MayManage() && (row.Call == "" || !d.person.MayRead(row.Call)) {
			continue
		}
		job := Job{
			ID: JobID(row.ID), Call: row.Call, Title: row.Title, StartedAt: row.StartedAt,
			State: Running, Stage: progress.Stage(row.Stage), Percent: row.Percent,
		}
		switch {
		case row.Outcome != nil:
			job.State = Ended
			if err := json.Unmarshal(row.Outcome, &job.Outcome); err != nil {
				return nil, err
			}
		case row.Silent && row.Stored:
			job.State = StoredUnreported
		case row.Silent:
			job.State = NotStored
		}
		jobs = append(jobs, job)
	}
	return jobs, err
}
