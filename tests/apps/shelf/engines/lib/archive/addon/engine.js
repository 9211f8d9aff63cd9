import Engine from '@ember/engine';
import Resolver from 'ember-resolver';

export default class ArchiveEngine extends Engine {
  modulePrefix = 'archive';
  Resolver = Resolver;
}
