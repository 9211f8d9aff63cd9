import RequestError from '../components/request-error';

<template><RequestError /></template>
