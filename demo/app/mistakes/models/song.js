import Model, { attr } from '@warp-drive/legacy/model';

export default class Song extends Model {
  @attr title;
  @attr duration;
}
