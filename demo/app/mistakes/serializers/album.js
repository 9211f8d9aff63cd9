import Serializer from 'kindling/serializers/application';

export default class AlbumSerializer extends Serializer {
  // Mistake: the server sends released-on.
  keyForAttribute(name) {
    return name;
  }
}
