<template>A new song. Now leave without saving it.</template>
