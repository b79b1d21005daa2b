/** Sweeps, checks and the benchmark. Each kind has one store, so its results outlast the panel that started it. */
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { type Job, type LabReport, startJob } from '../../worker/lab.ts';
import { useUi } from './ui.ts';

interface JobState<Kind extends Job> {
  readonly job?: Kind;
  readonly report?: LabReport;
  readonly cancel: () => void;
  readonly start: (job: Kind) => void;
}

export function jobStore<Kind extends Job>(): UseBoundStore<StoreApi<JobState<Kind>>> {
  const count = (change: number): void => useUi.setState(({ jobs }) => ({ jobs: jobs + change }));
  return create<JobState<Kind>>((set, get) => ({
    cancel() {},
    start(job) {
      get().cancel();
      count(1);
      const cancel = startJob(job, (report) => {
        set({ job, report });
        if (report.state !== 'running') count(-1);
      });
      set({ cancel });
    },
  }));
}
