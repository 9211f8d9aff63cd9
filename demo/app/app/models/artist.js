import Model, { attr, hasMany } from '@warp-drive/legacy/model';

export default class Artist extends Model {
  @attr('string') name;
  @attr('string') genre;
  @attr('number') formed;
  @attr('boolean') touring;
  @attr('number') hue;
  @attr('string') bio;

  @hasMany('album', { async: false, inverse: 'artist' }) albums;
}
