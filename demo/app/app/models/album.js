import Model, { attr, belongsTo, hasMany } from '@warp-drive/legacy/model';

export default class Album extends Model {
  @attr('string') title;
  @attr('date') releasedOn;
  @attr('number') hue;

  @belongsTo('artist', { async: false, inverse: 'albums' }) artist;
  @belongsTo('label', { async: true, inverse: null }) label;
  @hasMany('song', { async: true, inverse: 'album' }) songs;

  get year() {
    return this.releasedOn?.getUTCFullYear();
  }
}
