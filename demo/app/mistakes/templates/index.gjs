<template>Each page shows here.</template>
