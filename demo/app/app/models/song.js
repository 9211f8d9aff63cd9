import Model, { attr, belongsTo } from '@warp-drive/legacy/model';

export default class Song extends Model {
  @attr('string') title;
  @attr('number') track;
  @attr('number') duration;
  @attr('number') plays;
  @attr('boolean') liked;
  @attr('date') addedAt;

  @belongsTo('album', { async: false, inverse: 'songs' }) album;

  get artistName() {
    return this.album?.artist?.name;
  }
}
