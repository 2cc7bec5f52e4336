import { type Job, runJob } from './jobs.ts'

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  postMessage('started')
  postMessage(runJob(data))
})
