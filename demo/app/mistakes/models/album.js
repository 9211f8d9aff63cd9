import Model, { attr } from '@warp-drive/legacy/model';

export default class Album extends Model {
  @attr title;
  @attr releasedOn;
}
