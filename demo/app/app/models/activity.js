import Model, { attr, belongsTo } from '@warp-drive/legacy/model';

export default class Activity extends Model {
  @attr('string') device;
  @attr('number') seconds;
  @attr('boolean') skipped;
  @attr('date') playedAt;

  @belongsTo('song', { async: false, inverse: null }) song;
}
