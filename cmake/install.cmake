include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/langevin")
install(TARGETS langevin EXPORT langevin)
install(EXPORT langevin NAMESPACE langevin:: FILE langevin-targets.cmake DESTINATION "${package_folder}")
# The internal headers go too, because CustomRun instantiates the schemes in the user's code.
install(DIRECTORY core/langevin TYPE INCLUDE FILES_MATCHING PATTERN "*.hpp" PATTERN "*-inl.hpp" EXCLUDE)
write_basic_package_version_file(langevin-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/langevin-config.cmake "${PROJECT_BINARY_DIR}/langevin-config-version.cmake"
        DESTINATION "${package_folder}")
install(FILES LICENSE TYPE DOC)
install(DIRECTORY licenses TYPE DOC)
