import { ImageJob } from "./features/image/job.js";
import { GreyJob } from "./features/image/operators/grey_job.js";
import { PictureJob } from "./features/image/own_picture/job.js";
import { ReferenceJob } from "./features/image/reference_job.js";
import { ReplayJob } from "./features/image/replay_job.js";
import { HoleJob, ModeJob, RegionJob, WeightJob } from "./features/image/search_jobs.js";
import { PlaneJob } from "./features/plane/job/job.js";
import { RegressionJob } from "./features/regression/job.js";
import { TableJob } from "./features/regression/table_job.js";
import { TaskJob } from "./features/studies/job.js";
import { LineJob } from "./features/studies/live/line_job.js";
import { PicturesJob } from "./features/studies/live/pictures_job.js";
import { serveJobs } from "./runtime/job_server.js";

const kinds = {
  plane: PlaneJob,
  image: ImageJob,
  reference: ReferenceJob,
  replay: ReplayJob,
  weight: WeightJob,
  mode: ModeJob,
  region: RegionJob,
  holes: HoleJob,
  picture: PictureJob,
  grey: GreyJob,
  regression: RegressionJob,
  table: TableJob,
  task: TaskJob,
  line: LineJob,
  pictures: PicturesJob,
};
type Kinds = typeof kinds;

declare module "./runtime/protocol.js" {
  interface Jobs extends Kinds {}
}

serveJobs(kinds);
