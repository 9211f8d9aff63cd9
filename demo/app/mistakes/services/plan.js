import Service from '@ember/service';

export default class Plan extends Service {
  name = 'family';
}
