// What worker threads run, each with the built-in plugins and every task.
import '@echosift/echosift/supply-library';
import { HOST } from '@echosift/echosift/host/host';
import { STUDY_TASKS } from '@echosift/echosift/study/tasks';
import { WRITE_SCAN } from '@echosift/runner/batch/scan-task';
import { IDENTIFY_FILES } from '@echosift/runner/pool/identify-in-pool';
import type { RayTask } from '@echosift/runner/pool/ray-helpers';
import { runRayTask } from '@echosift/runner/pool/ray-thread';
import type { Task } from '@echosift/runner/pool/task';
import { runPoolTask, type ThreadMessage } from '@echosift/runner/pool/thread';
import { type JobAnswer, type JobMessage, runQueueJob } from '@echosift/runner/queue/job-thread';

const TASKS: readonly Task[] = [IDENTIFY_FILES, WRITE_SCAN, ...STUDY_TASKS];

export const poolTask = (message: ThreadMessage): Promise<unknown> => runPoolTask(HOST, TASKS, message);
export const queueJob = (message: JobMessage): Promise<JobAnswer> => runQueueJob(HOST, TASKS, message);
export const rayTask = (message: RayTask): Promise<void> => runRayTask(HOST, message);
