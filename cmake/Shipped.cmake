# Writes shipped_NAME.inc: a {name, text} initializer for each YAML file of a folder. It runs when
# CMake configures, so that tools which only read compile_commands.json find the file too.
function(eddyline_embed name folder)
  file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.yaml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(file IN LISTS files)
    get_filename_component(stem ${file} NAME_WLE)
    file(READ ${file} text)
    string(APPEND entries "{\"${stem}\", R\"shipped(${text})shipped\"},\n")
  endforeach()
  set(output ${PROJECT_BINARY_DIR}/generated/shipped_${name}.inc)
  file(WRITE ${output}.new "${entries}")
  file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
endfunction()

eddyline_embed(cases inputs)
eddyline_embed(mechanisms inputs/mechanisms)
target_include_directories(eddyline_io PRIVATE ${PROJECT_BINARY_DIR}/generated)
