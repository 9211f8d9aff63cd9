import Engine from '@ember/engine';
import Resolver from 'ember-resolver';

export default class ReviewsEngine extends Engine {
  modulePrefix = 'reviews';
  Resolver = Resolver;
}
