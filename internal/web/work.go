package web

import (
	"context"
	"net/http"
	"strings"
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
	jobCall, ended := v.jobCall(request), make(chan reply, 1)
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
		if request.Err() == nil {
			return answer
		}
		ended <- answer
	case <-time.After(s.config.Patience):
	case <-request.Done():
	}
	id, err := v.desk.StartJob(detached, jobCall, route.work)
	if err != nil {
		s.warnIf(detached, err)
		return <-ended
	}
	s.work.Go(func() { s.followJob(detached, v.desk, id, note, ended) })
	return redirect(jobURL(id), "")
}

// jobCall is the call that a job belongs to, and is deleted with. It is empty for one that creates or deletes a call.
func (v *visit) jobCall(ctx context.Context) string {
	if id := v.request.PathValue("upload"); id != "" {
		if upload, err := v.desk.Upload(ctx, office.UploadID(id)); err == nil {
			return upload.Call
		}
	}
	if strings.HasSuffix(v.request.Pattern, "/delete") {
		return ""
	}
	return v.callName()
}

func (s *Server) followJob(
	ctx context.Context, desk *office.Desk, id office.JobID, note *progressNote, ended <-chan reply,
) {
	ticker := time.NewTicker(time.Second / 2)
	defer ticker.Stop()
	for {
		stage, percent := note.get()
		s.warnIf(ctx, desk.ReportJob(ctx, id, stage, percent))
		select {
		case <-ticker.C:
		case answer := <-ended:
			s.warnIf(ctx, desk.EndJob(ctx, id, answer.Outcome))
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
