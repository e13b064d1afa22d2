package web

import (
	"context"
	"net/http"
	"sync"
	"time"

	"erasmus/internal/office"
	"erasmus/internal/progress"
)

// progressNote is how far some work has come.
type progressNote struct {
	mutex   sync.Mutex
	stage   progress.Stage
	percent int32
}

func (n *progressNote) set(stage progress.Stage, done, total int64) {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	n.stage, n.percent = stage, 0
	if total > 0 {
		n.percent = int32(100 * done / total)
	}
}

func (n *progressNote) get() (progress.Stage, int32) {
	n.mutex.Lock()
	defer n.mutex.Unlock()
	return n.stage, n.percent
}

// startWork runs a handler apart from its request, so that closing the tab does not stop it. If it does not end
// soon, it becomes a job, and the reply leads to the job's page.
func (s *Server) startWork(request context.Context, v *visit, route route, note *progressNote) reply {
	const longestWork = time.Hour
	detached := context.WithoutCancel(request)
	ctx, cancel := context.WithTimeout(detached, longestWork)
	jobCall, ended := v.jobCall(request, route), make(chan reply, 1)
	s.work.Go(func() {
		select {
		case <-s.stopping:
			cancel()
		case <-ctx.Done():
		}
	})
	s.work.Go(func() {
		defer cancel()
		ended <- s.doWork(ctx, v, route.handle)
	})

	select {
	case answer := <-ended:
		if v.request.Method != http.MethodPost {
			return answer
		} else if request.Err() == nil {
			return s.withAddress(request, v, jobCall, answer)
		}
		ended <- answer
	case <-time.After(s.config.Patience):
	case <-request.Done():
	}
	starting, stopStarting := context.WithTimeout(detached, bookkeepingTime)
	defer stopStarting()
	id, err := v.desk.StartJob(starting, jobCall, route.work)
	if err != nil {
		s.warnIf(detached, err)
		return <-ended
	}
	s.work.Go(func() { s.followJob(detached, v.desk, id, note, ended, cancel) })
	return redirect(jobURL(id), "")
}

// withAddress leads to a preview that a form has made, so that the back button and reloading find it again.
func (s *Server) withAddress(ctx context.Context, v *visit, name string, answer reply) reply {
	if answer.Status != http.StatusOK {
		return answer
	}
	id, err := v.desk.KeepPage(ctx, name, answer.Outcome)
	if err != nil {
		s.warnIf(ctx, err)
		return answer
	}
	return redirect(jobURL(id), "")
}

// bookkeepingTime is the most that recording a job may take.
const bookkeepingTime = 4 * time.Second

// jobCall is the call that a job belongs to, and is deleted with. It is empty for one that creates or deletes a call.
func (v *visit) jobCall(ctx context.Context, route route) string {
	if id := v.request.PathValue("upload"); id != "" {
		if upload, err := v.desk.Upload(ctx, office.UploadID(id)); err == nil {
			return upload.Call
		}
	}
	if route.deletesCall {
		return ""
	}
	return v.callName()
}

// followJob records a job's progress, and then its reply. If it cannot for long, it stops the work before anyone is
// told that it did not happen.
func (s *Server) followJob(
	ctx context.Context, desk *office.Desk, id office.JobID, note *progressNote, ended <-chan reply, stopWork func(),
) {
	const interval = time.Second / 2
	record := func(write func(context.Context) error) (ok bool) {
		limited, cancel := context.WithTimeout(ctx, bookkeepingTime)
		defer cancel()
		err := write(limited)
		s.warnIf(ctx, err)
		return err == nil
	}
	silence := time.AfterFunc(office.JobSilence/2, stopWork)
	defer silence.Stop()
	for {
		stage, percent := note.get()
		if record(func(ctx context.Context) error { return desk.ReportJob(ctx, id, stage, percent) }) {
			silence.Reset(office.JobSilence / 2)
		}
		select {
		case <-time.After(interval):
		case answer := <-ended:
			end := func(ctx context.Context) error { return desk.EndJob(ctx, id, answer.Outcome) }
			if !record(end) { // after a second failure, its page goes by whether the change was stored
				record(end)
			}
			return
		}
	}
}

func jobURL(id office.JobID) string { return "/office/jobs/" + string(id) }

func showJob(ctx context.Context, v *visit) (reply, error) {
	job, err := v.desk.Job(ctx, office.JobID(v.request.PathValue("job")))
	if err != nil {
		return reply{}, err
	} else if job.State == office.Ended {
		return reply{Outcome: job.Outcome}, nil
	}
	answer, err := render(v, http.StatusOK, "job", job.Title, job)
	answer.refresh = job.State == office.Running
	return answer, err
}
